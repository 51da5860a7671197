/** A dataset's main file, then the side files that belong to it. */
export type Bundle = [main: File, ...sides: File[]];

const SIDE_FILE = /\.(shx|dbf|prj|cpg|qix|sbn|sbx|qpj|tfw|tifw|jgw|pgw|wld|ovr|xml)$/i;

const stemOf = ({ name }: File) => name.toLowerCase().replace(/\.[^.]*$/, "");

function belongsTo(side: File, main: File): boolean {
  return stemOf(side) === stemOf(main) || side.name.toLowerCase().startsWith(`${main.name.toLowerCase()}.`);
}

/** Sorts dropped files into datasets. `strays` are side files whose main file is missing. */
export function bundle(files: File[]): { bundles: Bundle[]; strays: File[] } {
  const sides = files.filter(({ name }) => SIDE_FILE.test(name) && !/\.osm\.xml$/i.test(name));
  const mains = files.filter((file) => !sides.includes(file));
  return {
    bundles: mains.map((main) => [main, ...sides.filter((side) => belongsTo(side, main))]),
    strays: sides.filter((side) => !mains.some((main) => belongsTo(side, main))),
  };
}
