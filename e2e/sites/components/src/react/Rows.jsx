import { makeItems, spin } from '../data.js';

const Cell = ({ text }) => <td title={spin(0)}>{text}</td>;
const Row = ({ item }) => (
  <tr>
    {[1, 2, 3, 4].map((column) => (
      <Cell key={column} text={item.name} />
    ))}
  </tr>
);

export default function Page() {
  return (
    <table>
      <tbody>
        {makeItems(6000).map((item) => (
          <Row key={item.id} item={item} />
        ))}
      </tbody>
    </table>
  );
}
