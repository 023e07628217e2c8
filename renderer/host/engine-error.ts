import type { Failure, Question } from '../../engine/service/api.ts';

/** A call that failed. The message is written for the analyst. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
  readonly kind: Failure['kind'];
  readonly question?: Question;

  constructor({ kind, message, question }: Failure) {
    super(message);
    this.kind = kind;
    this.question = question;
  }
}
