import { mount } from './mount.js';
import { archived, projects, team, user } from './session.js';
import { words } from './text.js';

function Status() {
  return (
    <main id="status">
      <h1>{team.name} status</h1>
      <p>
        {user.name} follows {projects.length} projects and has archived {archived.length}.
      </p>
      <p>{words(4, 60)}</p>
    </main>
  );
}

mount(<Status />);
