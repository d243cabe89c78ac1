export const serverHtml = '<main><p>Shop</p><h1>Hello</h1></main>';

const Greeting = () => <h1>Hello again</h1>;

export default function Page() {
  return (
    <main>
      <p>Shop</p>
      <Greeting />
    </main>
  );
}
