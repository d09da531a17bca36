import { useEffect, useState } from 'preact/hooks';
import { withQuery, type Query } from './api/client.js';

/** Where the visitor is. It lives in the address, so it can be bookmarked. */
export interface Place {
  readonly view: string;
  readonly query: URLSearchParams;
}

export const linkTo = (view: string, query?: Query): string => withQuery(`#/${view}`, query);

/** Changes the address without adding to the history. */
export function moveTo(view: string, query?: Query): void {
  location.replace(linkTo(view, query));
}

function currentPlace(): Place {
  const [, view = 'map', query] = /^#\/(\w+)\??(.*)$/.exec(location.hash) ?? [];
  return { view, query: new URLSearchParams(query) };
}

export function usePlace(): Place {
  const [place, setPlace] = useState(currentPlace);
  useEffect(() => {
    const update = (): void => setPlace(currentPlace());
    update();
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return place;
}
