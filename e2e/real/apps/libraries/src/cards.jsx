import { ContextConsumer, ContextProvider, createContext } from '@lit-labs/context';
import { html, LitElement } from 'lit';

const theme = createContext('theme');
class ThemeRoot extends LitElement {
  provider = new ContextProvider(this, { context: theme, initialValue: 'dark' });
  render() {
    return html`<slot></slot>`;
  }
}
class UserCard extends LitElement {
  consumer = new ContextConsumer(this, { context: theme, subscribe: true });
  render() {
    return html`<p>theme: ${this.consumer.value}</p>`;
  }
}
customElements.define('theme-root', ThemeRoot);
customElements.define('user-card', UserCard);
const root = document.querySelector('theme-root');
document.querySelector('#open').onclick = () => root.append(new UserCard());
document.querySelector('#close').onclick = () => root.replaceChildren();
