function validateCoupon(code: string): void {
  if (code === 'EXPIRED') throw new Error(`Coupon ${code} is no longer valid`);
}

export class Cart {
  readonly coupons: string[] = [];

  applyCoupon(code: string): void {
    validateCoupon(code);
    this.coupons.push(code);
  }
}
