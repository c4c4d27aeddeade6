export function launchOptions(options?: { imitatesGpu?: boolean }): {
  executablePath: string | undefined;
  args: string[];
};
