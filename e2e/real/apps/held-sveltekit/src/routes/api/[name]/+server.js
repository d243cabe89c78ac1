import { json } from '@sveltejs/kit';
import { env } from '$env/dynamic/private';

export async function GET({ params }) {
  const response = await fetch(`${env.API_URL}/api/${encodeURIComponent(params.name)}`);
  return json(await response.json());
}
