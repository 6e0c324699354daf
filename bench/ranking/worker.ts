import { JOBS } from './jobs';

process.on('message', ({ name, input }: { name: keyof typeof JOBS; input: never }) => {
  void Promise.resolve(JOBS[name](input)).then((result) => process.send!(result ?? null));
});
