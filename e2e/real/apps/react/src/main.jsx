import { AppBar, Button, Container, CssBaseline, Toolbar } from '@mui/material';
import { lazy, StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Route, Routes } from 'react-router-dom';
import Home from './pages/Home.jsx';
import Profile from './pages/Profile.jsx';

const Feed = lazy(() => import('./pages/Feed.jsx'));
const Live = lazy(() => import('./pages/Live.jsx'));
const Orders = lazy(() => import('./pages/Orders.jsx'));
const Report = lazy(() => import('./pages/Report.jsx'));
const Sidebar = lazy(() => import('./pages/Sidebar.jsx'));
const Icons = lazy(() => import('./pages/Icons.jsx'));
const Contacts = lazy(() => import('./pages/Contacts.jsx'));
const Invoices = lazy(() => import('./pages/Invoices.jsx'));
const Board = lazy(() => import('./pages/Board.jsx'));
const Inbox = lazy(() => import('./pages/Inbox.jsx'));
const Stock = lazy(() => import('./pages/Stock.jsx'));
const Directory = lazy(() => import('./pages/Directory.jsx'));
const Clock = lazy(() => import('./pages/Clock.jsx'));
const Gallery = lazy(() => import('./pages/Gallery.jsx'));
const Export = lazy(() => import('./pages/Export.jsx'));
const Alerts = lazy(() => import('./pages/Alerts.jsx'));
const Monitor = lazy(() => import('./pages/Monitor.jsx'));

const links = ['orders', 'report', 'live', 'clock', 'gallery', 'export', 'alerts'];
function App() {
  return (
    <BrowserRouter>
      <CssBaseline />
      <AppBar position="static">
        <Toolbar>
          <Button color="inherit" id="nav-home" component={Link} to="/">
            Home
          </Button>
          {links.map((l) => (
            <Button key={l} color="inherit" id={`nav-${l}`} component={Link} to={`/${l}`}>
              {l}
            </Button>
          ))}
        </Toolbar>
      </AppBar>
      <Container>
        <Suspense>
          <Routes>
            <Route path="/" element={<Home />} />
            <Route path="/orders" element={<Orders />} />
            <Route path="/report" element={<Report />} />
            <Route path="/live" element={<Live />} />
            <Route path="/profile" element={<Profile />} />
            <Route path="/feed" element={<Feed />} />
            <Route path="/sidebar" element={<Sidebar />} />
            <Route path="/icons" element={<Icons />} />
            <Route path="/contacts" element={<Contacts />} />
            <Route path="/invoices" element={<Invoices />} />
            <Route path="/board" element={<Board />} />
            <Route path="/inbox" element={<Inbox />} />
            <Route path="/stock" element={<Stock />} />
            <Route path="/directory" element={<Directory />} />
            <Route path="/clock" element={<Clock />} />
            <Route path="/gallery" element={<Gallery />} />
            <Route path="/export" element={<Export />} />
            <Route path="/alerts" element={<Alerts />} />
            <Route path="/monitor" element={<Monitor />} />
          </Routes>
        </Suspense>
      </Container>
    </BrowserRouter>
  );
}
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
