import { splitPath } from '../format';

/** As many of a file's nearest folders as fit whole. The `qualifier`, which tells it from a namesake, always shows. */
export function Folder({ of: path, qualifier }: { of: string; qualifier?: string }) {
  if (qualifier !== undefined) {
    return (
      <span class="qualifier">
        <bdi>{qualifier}/</bdi>
      </span>
    );
  }
  const { folder } = splitPath(path);
  return (
    <span class="folder" aria-hidden="true">
      {folder &&
        folder
          .split('/')
          .reverse()
          .map((name) => <span>{name}/</span>)}
    </span>
  );
}
