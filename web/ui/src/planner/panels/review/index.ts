export { Overview } from "./Overview";
export { ReviewPanel } from "./ReviewPanel";
