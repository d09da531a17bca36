import { InputError } from '@motewise/core';
import type { PlanDiff, Repair } from '@motewise/planner';
import type { OperatorCommand } from '../control/events.js';
import type { Controller, Reply } from '../control/shell/controller.js';
import type { PlanTable } from '../store/plan-table.js';

export interface PlanPreview {
  /** `kept` if nothing would change. */
  readonly method: Repair['method'];
  /** What is wrong with the plan in effect, if anything is. */
  readonly reason?: string;
  readonly diff: PlanDiff;
}

/** What an operator can do with plans. What cannot be done as things stand is a `ConflictError`. */
export interface PlanCommands {
  /** What a repair would change now, or with `full` a new plan. It has no effect. */
  preview(options?: { readonly full?: boolean }): Promise<PlanPreview>;
  /** Makes that plan and rolls it out, whatever is pinned, held or held off. */
  replan(options?: { readonly full?: boolean }): Promise<void>;
  /** Lets the held plan go out. With a `version`, only if it is that one. */
  approve(version?: number): Promise<void>;
  /** Drops the held plan. No other is made for the same reason. */
  reject(version?: number): Promise<void>;
  /** Until `unpin`, the gateway only says what is wrong with the plan. */
  pin(): Promise<void>;
  unpin(): Promise<void>;
  /** Rolls an earlier plan out again, as a new version, if it passes `checkPlan` on today's links. */
  revert(version: number): Promise<void>;
}

/** `leading` gives the control loop of the gateway that plans the site, or throws. */
export function createPlanCommands(
  leading: () => Controller,
  plans: Pick<PlanTable, 'find'>,
): PlanCommands {
  const submit = async (command: OperatorCommand): Promise<void> =>
    void (await leading().submit(command));
  return {
    async preview({ full = false } = {}) {
      const { job, proposal } = (await leading().submit({
        kind: 'preview',
        full,
      })) as NonNullable<Reply>;
      return {
        method: proposal.method,
        reason: job.trigger.reason || undefined,
        diff: proposal.diff,
      };
    },
    replan: ({ full = false } = {}) => submit({ kind: 'replan', full }),
    approve: (version) => submit({ kind: 'approve', version }),
    reject: (version) => submit({ kind: 'reject', version }),
    pin: () => submit({ kind: 'pin' }),
    unpin: () => submit({ kind: 'unpin' }),
    async revert(version) {
      const controller = leading();
      const former = await plans.find(version);
      if (!former) throw new InputError('is not in the history', { item: `plan ${version}` });
      await controller.submit({ kind: 'revert', former });
    },
  };
}
