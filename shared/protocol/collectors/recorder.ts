import type { RecordedStep } from '../../model/page/recorded-steps.ts';

/** How the panel learns what the user does in the page. */
export interface RecorderCollectors {
  /** Listens in every frame until the call ends. Gives the address at which the steps begin. */
  startRecordingSteps(): string;
  /** What was done since this was last asked, one step for each event. It works while a dialog is open. */
  takeRecordedSteps(): RecordedStep[];
}
