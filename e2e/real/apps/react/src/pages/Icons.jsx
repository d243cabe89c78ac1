import * as MuiIcons from '@mui/icons-material';
import { Typography } from '@mui/material';

const menu = ['Home', 'Settings', 'Delete'];
export default function Icons() {
  return (
    <>
      <Typography variant="h2">Shortcuts for your whole team</Typography>
      {menu.map((name) => {
        const Icon = MuiIcons[name];
        return <Icon key={name} />;
      })}
    </>
  );
}
