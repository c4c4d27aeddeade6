export function findBrowser(): string | undefined;
export function launchOptions(options?: { imitatesGpu?: boolean }): {
  executablePath: string | undefined;
  args: string[];
};
