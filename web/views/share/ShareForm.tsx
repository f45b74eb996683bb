import {
  LONGEST_TASK,
  LONGEST_TITLE,
  type Control,
  type Presentation,
} from '../../state/presentation';
import { changePresentation, presentation } from '../../state/store';
import { Checkbox, optionsOf, Select } from '../../ui/controls/fields';
import { FileSection } from './FileSection';
import { LinkSection } from './LinkSection';

const CONTROL_NAMES = optionsOf<Control>({
  data: 'Scenarios',
  goal: 'Goal',
  beta: 'Confidence level β',
  alpha: 'Conservativeness α',
  limits: 'Limits',
  view: 'The view’s own controls',
});

type Rule = 'free' | 'locked' | 'hidden';

const RULES = optionsOf<Rule>({ free: 'Free', locked: 'Locked', hidden: 'Hidden' });

function setRule(control: Control, rule: Rule): void {
  const { [control]: before, ...others } = presentation.peek().controls ?? {};
  const controls: Presentation['controls'] =
    rule === 'free' ? others : { ...others, [control]: rule };
  changePresentation({ controls });
}

function ClassSection() {
  const { title = '', task = '', controls = {}, oneView = false } = presentation.value;
  return (
    <section class="stack">
      <h3>For a class</h3>
      <label class="field">
        Title
        <input
          type="text"
          maxLength={LONGEST_TITLE}
          value={title}
          onInput={({ currentTarget: { value } }) =>
            changePresentation({ title: value || undefined })
          }
        />
      </label>
      <label class="field">
        Task
        <textarea
          rows={2}
          maxLength={LONGEST_TASK}
          placeholder="Raise α until at most 5% of outcomes exceed m. What does that cost?"
          value={task}
          onInput={({ currentTarget: { value } }) =>
            changePresentation({ task: value || undefined })
          }
        />
      </label>
      <div class="fields">
        {CONTROL_NAMES.map(({ value: control, label }) => (
          <Select<Rule>
            key={control}
            name={label}
            value={controls[control] ?? 'free'}
            options={RULES}
            onChange={(rule) => setRule(control, rule)}
          />
        ))}
      </div>
      <Checkbox checked={oneView} onChange={(is) => changePresentation({ oneView: is })}>
        Show this view only
      </Checkbox>
    </section>
  );
}

export function ShareForm() {
  return (
    <>
      <LinkSection />
      <ClassSection />
      <FileSection />
    </>
  );
}
