import "./planner.css";
import type { ScreenProps } from "../app/modules";
import { SearchList } from "./SearchList";
import { SearchScreen } from "./SearchScreen";
import { Statistics } from "./Statistics";

export default function Planner({ path: [id] }: ScreenProps) {
  if (id === "statistics") return <Statistics />;
  return id ? <SearchScreen key={id} id={id} /> : <SearchList />;
}
