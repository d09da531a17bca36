/**
 * Mettu and Plaxton's radius: the price r at which the clients' surpluses, demand × (r − cost)
 * where that is positive, add up to the opening cost.
 */
export class Radius {
  value = Infinity;
  private demand = 0;

  constructor(private total: number) {}

  /** Takes the clients cheapest first. False once no further one can matter. */
  add(cost: number, demand: number): boolean {
    if (cost >= this.value || this.total === Infinity) return false;
    this.total += demand * cost;
    this.demand += demand;
    this.value = this.total / this.demand;
    return true;
  }
}
