/** Rejects, naming `subject`, if `work` takes too long. It cannot stop the work. */
export function withinTime<Result>(
  seconds: number,
  subject: string,
  work: Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`${subject} did not end within ${seconds} s.`));
    }, 1000 * seconds);
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
    });
  });
}
