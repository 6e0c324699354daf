import React from 'react';

interface Props {
  count: number;
}

/** Shows a count. */
export const Badge = ({ count }: Props) => (
  <span title="count">It's {count}</span>
);

export default function App() {
  return <Badge count={1} />;
}
