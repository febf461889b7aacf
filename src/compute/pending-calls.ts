/** Calls to another thread that await their replies. A thread that dies never replies, so its owner rejects them. */
export class PendingCalls {
  private readonly rejects = new Set<(error: Error) => void>();

  get count(): number {
    return this.rejects.size;
  }

  /** The reply, unless `rejectAll` comes first. */
  track<Reply>(reply: Promise<Reply>): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.rejects.add(reject);
      reply.then(resolve, reject).finally(() => this.rejects.delete(reject));
    });
  }

  rejectAll(error: Error): void {
    for (const reject of this.rejects) reject(error);
    this.rejects.clear();
  }
}
