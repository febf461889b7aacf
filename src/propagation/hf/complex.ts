/** Complex numbers for the set-up of HF antennas and the ground wave. They allocate, so keep them out of cell loops. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export const ZERO = complex(0);
export const ONE = complex(1);

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function scale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

/** j·a */
export function timesJ(a: Complex): Complex {
  return { re: -a.im, im: a.re };
}

export function conjugate(a: Complex): Complex {
  return { re: a.re, im: -a.im };
}

export function squaredMagnitude(a: Complex): number {
  return a.re * a.re + a.im * a.im;
}

export function divide(a: Complex, b: Complex): Complex {
  return scale(multiply(a, conjugate(b)), 1 / squaredMagnitude(b));
}

export function polar(magnitude: number, angleRad: number): Complex {
  return { re: magnitude * Math.cos(angleRad), im: magnitude * Math.sin(angleRad) };
}

export function exponential(a: Complex): Complex {
  return polar(Math.exp(a.re), a.im);
}

/** The root whose real part is not negative. */
export function squareRoot(a: Complex): Complex {
  return polar(Math.sqrt(Math.sqrt(squaredMagnitude(a))), Math.atan2(a.im, a.re) / 2);
}
