import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { whole } from '../wording.js';

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ComponentChildren;
  /** With it, the column can be sorted. */
  readonly order?: (row: Row) => string | number;
  /** A minor column is left out on a phone. A fitted one is no wider than its text. */
  readonly look?: 'minor' | 'fitted' | 'minor fitted';
}

interface TableProps<Row> {
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  readonly keyOf: (row: Row) => string | number;
  /** What to say in place of no rows. */
  readonly none: string;
  readonly pageRows?: number;
}

function compare(one: string | number, other: string | number): number {
  if (typeof one === 'string') return COLLATOR.compare(one, String(other));
  return one === other ? 0 : one - Number(other);
}

/** Shows one page of rows at a time, so that its cost does not grow with the site. */
export function Table<Row>({ rows, columns, keyOf, none, pageRows = 50 }: TableProps<Row>): VNode {
  const [wantedPage, setPage] = useState(0);
  const [sorting, setSorting] = useState({ title: '', sign: 1 });
  if (rows.length === 0) return <p class="note">{none}</p>;
  const orderOf = columns.find(({ title }) => title === sorting.title)?.order;
  const sorted = orderOf
    ? rows.toSorted((one, other) => sorting.sign * compare(orderOf(one), orderOf(other)))
    : rows;
  const lastPage = Math.ceil(rows.length / pageRows) - 1;
  const page = Math.min(wantedPage, lastPage);
  const shown = sorted.slice(page * pageRows, (page + 1) * pageRows);
  const direction = sorting.sign > 0 ? 'ascending' : 'descending';
  function sortBy(title: string): void {
    setSorting({ title, sign: title === sorting.title ? -sorting.sign : 1 });
    setPage(0);
  }
  return (
    <>
      <table class="rows">
        <thead>
          <tr>
            {columns.map(({ title, order, look }) => (
              <th
                key={title}
                class={look}
                aria-sort={title === sorting.title ? direction : undefined}
              >
                {order ? <button onClick={() => sortBy(title)}>{title}</button> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={keyOf(row)}>
              {columns.map(({ title, cell, look }) => (
                <td key={title} class={look}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {lastPage > 0 && (
        <div class="pager">
          <span>
            {whole(page * pageRows + 1)}–{whole(page * pageRows + shown.length)} of{' '}
            {whole(rows.length)}
          </span>
          <button aria-disabled={page === 0} onClick={() => setPage(Math.max(0, page - 1))}>
            Previous
          </button>
          <button
            aria-disabled={page === lastPage}
            onClick={() => setPage(Math.min(lastPage, page + 1))}
          >
            Next
          </button>
        </div>
      )}
    </>
  );
}
