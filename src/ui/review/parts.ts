// What slots.tsx loads.
import './review.css';

export { askForNote, askForProduction, askForTags, ReviewDialogs } from './dialogs.tsx';
export { saveWithheldLog } from './exchange.ts';
export { FileReview } from './FileReview.tsx';
export { tagAndMoveOn, toggleNumbered, undo } from './keys.ts';
export { PickedBar } from './PickedBar.tsx';
export { pickRange, togglePicked } from './picking.ts';
export { RowTags } from './TagBadge.tsx';
export { TagFilter } from './TagFilter.tsx';
