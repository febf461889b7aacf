/** Complex numbers for the set-up of HF antennas and the ground wave. They allocate, so keep them out of cell loops. */
export class Complex {
  // Only declared, so that the JIT never sees anything but a number in them.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number) {
    this.re = re;
    this.im = im;
  }

  add(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  subtract(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  multiply(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  divide(divisor: Complex): Complex {
    return this.multiply(divisor.conjugate()).scale(1 / divisor.squaredMagnitude());
  }

  scale(factor: number): Complex {
    return new Complex(this.re * factor, this.im * factor);
  }

  timesJ(): Complex {
    return new Complex(-this.im, this.re);
  }

  conjugate(): Complex {
    return new Complex(this.re, -this.im);
  }

  squaredMagnitude(): number {
    return this.re * this.re + this.im * this.im;
  }

  exponential(): Complex {
    return polar(Math.exp(this.re), this.im);
  }

  /** The root whose real part is not negative. */
  squareRoot(): Complex {
    return polar(Math.sqrt(Math.sqrt(this.squaredMagnitude())), Math.atan2(this.im, this.re) / 2);
  }
}

export function complex(re: number, im = 0): Complex {
  return new Complex(re, im);
}

export function polar(magnitude: number, angleRad: number): Complex {
  return new Complex(magnitude * Math.cos(angleRad), magnitude * Math.sin(angleRad));
}

export const ZERO = complex(0);
export const ONE = complex(1);
