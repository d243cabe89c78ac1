const answers = {
  me: { name: 'Ada' },
  team: { name: 'Platform' },
  projects: Array.from({ length: 12 }, (_, i) => ({ id: i, name: `Project ${i}` })),
};
export async function GET(_, { params }) {
  await new Promise((r) => setTimeout(r, 300));
  return Response.json(answers[(await params).name] ?? {});
}
