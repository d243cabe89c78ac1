import { read, utils, writeFile } from 'xlsx';

export function saveRows(rows, name) {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.json_to_sheet(rows));
  writeFile(book, name);
}

export async function readRows(file) {
  const book = read(await file.arrayBuffer());
  return utils.sheet_to_json(book.Sheets[book.SheetNames[0]]);
}
