import axios from 'axios';

const client = axios.create({ baseURL: '/api' });

export const getTeam = () => client.get('/team').then(({ data }) => data);

export const getUser = () => client.get('/me').then(({ data }) => data);
