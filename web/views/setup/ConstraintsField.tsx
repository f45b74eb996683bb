import { parseConstraints, type ConstraintError } from '../../problem/mandate/constraints';
import { changeMandate, mandate } from '../../state/store';
import { TextArea } from '../../ui/controls/TextArea';

const MOST_ERRORS_SHOWN = 5;

function MarkedLine({ text, error }: { text: string; error: ConstraintError }) {
  const line = text.split('\n')[error.line - 1] ?? '';
  const [start, end] = [error.column - 1, error.column - 1 + error.length];
  return (
    <p class="marked-line">
      <code>
        {line.slice(0, start)}
        <mark>{line.slice(start, end) || ' '}</mark>
        {line.slice(end)}
      </code>
      Line {error.line}: {error.message}
    </p>
  );
}

export function ConstraintsField({ names }: { names: string[] }) {
  const { constraints: text, groups } = mandate.value;
  const { errors } = parseConstraints(text, names, groups);
  const [first, second = first] = names;
  return (
    <TextArea
      name="Linear constraints on assets or groups, one a line"
      rows={4}
      placeholder={`${first} + ${second} <= 30%\n${first} >= 2 * ${second}`}
      value={text}
      onChange={(constraints) => changeMandate({ constraints })}
      fault={
        errors.length > 0 &&
        errors
          .slice(0, MOST_ERRORS_SHOWN)
          .map((error) => <MarkedLine key={error.line} text={text} error={error} />)
      }
    />
  );
}
