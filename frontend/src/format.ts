const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

/** A number for reading, with a true minus sign and no trailing zeros. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  const text = plain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
  return text.replace(/\.?0*e\+?/, 'e').replace(/-/g, '−');
}

/** With enough digits to tell it from a value one step away, as ticks at 293.1 and 293.2 need. */
export function formatToStep(value: number, step: number): string {
  if (Math.abs(value) <= step * 1e-6) return '0';
  const digits = Math.ceil(Math.log10(Math.abs(value) / step)) + 2;
  return formatNumber(value, step > 0 ? Math.min(15, Math.max(2, digits || 2)) : 6);
}
