import type { Answer, Draft, PanelState } from '../../protocol';

/** A slice, a folder or a note. */
const HAS_ITS_OWN_BOX = /:\d+-\d+$|\/$|(?:^|\/)\.pith\/notes\//;
const LAST_ROW = Number.MAX_SAFE_INTEGER;

/** Where to list each unticked file beside the next answer: in the row where the user last saw it. */
export function nextUnticked(
  before: PanelState['unticked'],
  shown: Answer,
  { exclude }: Draft,
  isNewTask: boolean,
) {
  const { files = [], nearMisses = [] } = shown.kind === 'prompt' ? shown.result : {};
  const listed = [...files, ...nearMisses].map(({ path, reasons }) => ({
    path,
    wasChosen: !reasons.includes('pinned'),
  }));
  for (const file of before) listed.splice(file.row, 0, file);
  return exclude
    .filter((target) => !HAS_ITS_OWN_BOX.test(target))
    .map((path) => {
      const row = listed.findIndex((file) => file.path === path);
      // Under another task its old place means nothing, and it goes below the files that matter.
      if (isNewTask || row < 0) return { path, row: LAST_ROW, wasChosen: false };
      return (
        before.find((file) => file.path === path && file.row === LAST_ROW) ?? {
          path,
          row,
          wasChosen: listed[row]!.wasChosen,
        }
      );
    })
    .sort((a, b) => a.row - b.row);
}
