interface Props<Value extends string> {
  label: string;
  value: Value;
  options: Value[];
  /** What to show for a value, if not itself. */
  names?: Record<Value, string>;
  onChange: (value: Value) => void;
}

/** A choice within a line of text. The toolkit's dropdown is too tall for that, and too slow for a long list of rows. */
export function Select<Value extends string>({ label, value, options, names, onChange }: Props<Value>) {
  return (
    <select
      class="inline"
      data-control="select"
      aria-label={label}
      title={label}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
    >
      {[...new Set([...options, value])].map((option) => (
        <option key={option} value={option}>
          {names?.[option] ?? option}
        </option>
      ))}
    </select>
  );
}
