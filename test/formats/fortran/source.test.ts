import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isLoop, itemsOf, type Entry } from '../../../src/formats/fortran/layout/layout';
import { layoutFromSource } from '../../../src/formats/fortran/source/layout-from-source';

function brief(entries: readonly Entry[]): string {
  const texts = entries.map((entry) =>
    isLoop(entry)
      ? `${entry.repeat} ${entry.as ?? 'steps'} {${brief(entry.records)}}`
      : itemsOf(entry)
          .map(({ name = '_', type = '?', shape }) => `${name}:${type}${shape?.length ? `(${shape.join(',')})` : ''}`)
          .join(' '),
  );
  return texts.join('; ');
}

const CASES: Record<string, [source: string, records: string]> = {
  'sizes from an earlier record': [
    'real(8) :: b(nx,ny,nz,3)\nwrite(21) nx, ny, nz\nwrite(21) b',
    'nx:Int32 ny:Int32 nz:Int32; b:Float64(nx,ny,nz,3)',
  ],
  'kinds, parameters, bounds and continuations': [
    `integer, parameter :: wp = selected_real_kind(15, 307), n = 2 * 8 ! it's 16
     real(kind=wp), dimension(0:n+1, n) :: u, &
        & v
     complex(real32), allocatable :: z(:, :); character(len=20) :: title = 'a!b'
     allocate(z(n/2 + 1, n), stat=status)
     write(*, *) 'writing'; write(log, '(A)') title
     WRITE(unit=out) title, 'end', 1.5d0, U, real(v(1:n, :), 4), z`,
    'title:String(20) _:String(3) _:Float64 U:Float64(18,16) v:Float32(16,16) z:Complex64(9,16)',
  ],
  'fixed form with implicit types and an implied DO': [
    `C     A comment
      IMPLICIT REAL*8 (A-H,O-Z)
      PARAMETER (MX=100)
      COMMON /GRID/ Q(MX,MX,5)
      INTEGER*2 FLAG
      WRITE(7) NI, NJ, FLAG
      DO 10 N=1,5
      WRITE(7) ((Q(I,J,N),I=1,NI),
     &          J=0,NJ)
   10 CONTINUE
      WRITE(7) TIME`,
    'NI:Int32 NJ:Int32 FLAG:Int16; 5 planes {Q:Float64(NI,NJ + 1)}; TIME:Float64',
  ],
  'a time loop of unknown length': [
    'real t, h(64, 32)\ntime: do while (t < 1)\n  t = t + dt\n  write(9) t\n  write(9) h\nend do time',
    '* steps {t:Float32; h:Float32(64,32)}',
  ],
  'a reader, with its sizes in a list': [
    'integer dims(2)\ndouble precision, allocatable :: a(:,:)\nread(1) dims\nallocate(a(dims(1), dims(2)))\nread(1) a',
    'dims_1:Int32 dims_2:Int32; a:Float64(dims_1,dims_2)',
  ],
  'what is unknown is left to the file': [
    'real*4 a(m, 3), b(m, n)\nwrite(1) a\nwrite(1) b\nwrite(1) c',
    'a:Float32(*,3); b:Float32; c:?',
  ],
};
for (const [name, [source, records]] of Object.entries(CASES)) {
  test(`Fortran source: ${name}`, () => assert.equal(brief(layoutFromSource(source).layout.records!), records));
}

test('OPEN gives the access and the byte order of its own unit', () => {
  const source = `open(3, access='stream')\nopen(newunit=u, access="DIRECT", recl=4*n, convert='big_endian')\nwrite(u, rec=1) i\nwrite(3) j`;
  const { layout, notes } = layoutFromSource(`n = 100\n${source}`);
  assert.deepEqual([layout.access, layout.recordBytes, layout.byteOrder], ['direct', 400, 'big']);
  assert.match(notes.join(' '), /Only unit u is read/);
});

test('source that cannot be followed is refused with its line', () => {
  for (const [source, message] of [
    ['real a(3)\nprint *, a', /no unformatted WRITE or READ/],
    ['type(cell) :: c\nwrite(1) c', /in line 2, "c" is of a derived type/],
    ['real(16) :: q\n\nwrite(1) q', /in line 3, "q" is real\(16\)/],
    ['real a(n), b(n)\nwrite(1) a, b', /the size of "a" is not known/],
    ['real a(3)\nwrite(1) 2 * a', /is an expression/],
  ] as const)
    assert.throws(() => layoutFromSource(source), message);
});
