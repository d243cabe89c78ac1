/** @jsxImportSource react */
export default function Reports() {
  return <h1>Tickets opened and closed by each team in the last quarter</h1>;
}
