import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Plan, PlanNode } from '../../database/model';
import { Icon } from '../common/Icon';
import { classes, formatBytes, formatCount, formatDuration, shorten } from '../common/words';
import type { Pin, ShownResult } from '../protocol';
import { Code } from '../values/Code';
import { stepsOf, totalsOf, type Step } from './analysis';
import { Comparison, TotalsStrip } from './Totals';

type Figure = keyof Pick<PlanNode, 'estimatedRows' | 'rows' | 'dbHits' | 'memoryBytes' | 'timeMs'>;
type Column = readonly [figure: Figure, label: string, format: (value: number) => string];

const COLUMNS: readonly Column[] = [
  ['estimatedRows', 'Est. rows', formatCount],
  ['rows', 'Rows', formatCount],
  ['dbHits', 'DB hits', formatCount],
  ['memoryBytes', 'Memory', formatBytes],
  ['timeMs', 'Time', formatDuration],
];

export function PlanView({
  plan,
  result,
  pins,
}: {
  plan: Plan;
  result: ShownResult;
  pins: readonly Pin[];
}): JSX.Element {
  const steps = useMemo(() => stepsOf(plan), [plan]);
  const totals = useMemo(() => totalsOf(plan, result.timings.totalMs), [plan]);
  const others = pins.filter((pin) => pin.plan && pin.resultId !== result.id);
  const columns = COLUMNS.filter(([figure]) => steps.some(({ node }) => node[figure] !== undefined));
  const about = [
    'Rows flow from the bottom up.',
    !plan.profiled && 'These are estimates: the statement was not run.',
    plan.runtime && `Runtime: ${plan.runtime.toLowerCase()}.`,
    others.length === 0 && 'Pin this result to compare the next plan with it.',
  ];
  return (
    <div class="plan" tabIndex={0} role="group" aria-label="Plan">
      {others.length > 0 ? <Comparison totals={totals} pins={others} /> : <TotalsStrip totals={totals} />}
      <table class="operators" aria-label="Operators">
        <thead>
          <tr>
            <th scope="col">Operator</th>
            {columns.map(([, label]) => (
              <th scope="col">{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.map((step, index) => (
            <Operator step={step} isRoot={index === 0} columns={columns} profiled={plan.profiled} />
          ))}
        </tbody>
      </table>
      <p class="muted">{about.filter(Boolean).join(' ')}</p>
    </div>
  );
}

interface OperatorProps {
  step: Step;
  isRoot: boolean;
  columns: readonly Column[];
  profiled: boolean;
}

function Operator({ step, isRoot, columns, profiled }: OperatorProps): JSX.Element {
  const { node, lane, branches, share, costly, advice } = step;
  const details = node.details ?? node.identifiers.join(', ');
  const percent = `${Math.round(share * 100)}%`;
  return (
    <tr class={classes(costly && 'costly')}>
      <th scope="row" style={{ '--lane': lane }}>
        <span class="rails" aria-hidden="true">
          {!isRoot && <span class={branches ? 'rail-branch' : 'rail-up'} />}
          {node.children.length > 0 && <span class="rail-down" />}
          <span class="rail-dot" />
        </span>
        <span class="operator">{node.operator}</span>
        {costly && (
          <span class="cost">
            <Icon name="flame" />
            {profiled ? `${percent} of db hits` : `adds ${percent} of the rows`}
          </span>
        )}
        {details && (
          <div class="details">
            <Code text={shorten(details, 2000)} />
          </div>
        )}
        {advice && (
          <div class="advice warning">
            <Icon name="warning" />
            {advice}
          </div>
        )}
      </th>
      {columns.map(([figure, , format]) => {
        const value = node[figure];
        const hasBar = figure === (profiled ? 'dbHits' : 'estimatedRows') && share > 0;
        return (
          <td>
            {value !== undefined && format(value)}
            {hasBar && <div class="bar" style={{ width: percent }} />}
          </td>
        );
      })}
    </tr>
  );
}
