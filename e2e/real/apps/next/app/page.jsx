export default function Home() {
  return (
    <main id="home">
      <h1>Welcome back</h1>
      <p>Your orders are on their way.</p>
    </main>
  );
}
