import { useEffect, useState } from 'react';

export const getJson = (path) => fetch(`/api/${path}`).then((response) => response.json());

export function useApi(path) {
  const [data, setData] = useState();
  useEffect(() => {
    if (path) getJson(path).then(setData);
  }, [path]);
  return data;
}
