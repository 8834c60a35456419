import { CommanderError } from 'commander';
import { hasCode } from '../support/files.js';
import { Exit, exitFor, messageFor } from './failures.js';
import { runProgram } from './program.js';
import { status, warn } from './terminal.js';

/** Runs the command and returns its exit status. A signal and a closed pipe stop it in good order. */
export async function main(args: readonly string[]): Promise<number> {
  const controller = new AbortController();
  let stoppedWith: number | undefined;
  const stop = (exit: number, reason?: Error) => {
    stoppedWith ??= exit;
    controller.abort(reason);
  };
  // Each is heard once, so a second Ctrl-C ends the process at once.
  const onInterrupt = () => stop(Exit.Interrupted);
  const onTerminate = () => stop(Exit.Terminated);
  const onHangUp = () => stop(Exit.HungUp);
  const onOutputError = (error: Error) => {
    if (!hasCode(error, 'EPIPE')) warn(messageFor(error));
    stop(hasCode(error, 'EPIPE') ? Exit.Success : Exit.NoResult, error);
  };
  process.once('SIGINT', onInterrupt).once('SIGTERM', onTerminate).once('SIGHUP', onHangUp);
  process.stdout.on('error', onOutputError);

  try {
    return (await runProgram(args, controller.signal)) ?? Exit.Success;
  } catch (error) {
    if (stoppedWith !== undefined) return stoppedWith;
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Success : Exit.Usage;
    warn(messageFor(error));
    return exitFor(error);
  } finally {
    status.clear();
    process.off('SIGINT', onInterrupt).off('SIGTERM', onTerminate).off('SIGHUP', onHangUp);
  }
}
