import type * as vscode from 'vscode';
import { Cancelled } from '../../data/errors';
import type { Parcel } from '../../data/parcels';

/** Enough to keep a slow link full, and few enough that a cancelled reply soon leaves it free. */
const MOST_ON_THE_WAY = 4;

/** Sends one reply's parcels no faster than the page takes them. */
export class Delivery {
  private onTheWay = 0;
  private wake?: () => void;

  constructor(private readonly token: vscode.CancellationToken) {
    token.onCancellationRequested(() => this.wake?.());
  }

  async send(parcels: readonly Parcel[], post: (parcel: Parcel) => void): Promise<void> {
    for (const parcel of parcels) {
      if (this.onTheWay >= MOST_ON_THE_WAY && !this.token.isCancellationRequested)
        await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.token.isCancellationRequested) throw new Cancelled();
      this.onTheWay++;
      post(parcel);
    }
  }

  received(): void {
    this.onTheWay--;
    this.wake?.();
  }
}
