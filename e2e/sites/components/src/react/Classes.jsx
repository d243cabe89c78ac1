import { Component, PureComponent } from 'react';
import { createPortal } from 'react-dom';
import { items, rowWork } from '../data.js';

class Row extends PureComponent {
  render() {
    return (
      <li title={rowWork()} style={this.props.look}>
        {this.props.item.name}
      </li>
    );
  }
}

export default class Page extends Component {
  state = { note: '' };

  render() {
    const rows = items.map((item) => <Row key={item.id} item={item} look={{ padding: 2 }} />);
    return (
      <>
        <input
          id="field"
          value={this.state.note}
          onChange={(event) => this.setState({ note: event.target.value })}
        />
        {createPortal(rows, document.body)}
      </>
    );
  }
}
