export async function loadStock(): Promise<string> {
  const response = await fetch('/api/stock');
  return `Stock: ${response.status}`;
}
