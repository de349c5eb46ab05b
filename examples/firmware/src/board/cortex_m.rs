//! Output by semihosting, and the meters, on QEMU's MPS2 board.

use core::hint::black_box;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m::register::msp;
use cortex_m_semihosting::{debug, syscall};

/// At 25 MHz, and 8 ns an instruction.
const INSTRUCTIONS_A_TICK: u32 = 5;

/// SysTick has 24 bits.
const TICKS: u32 = 0xff_ffff;

/// What unused stack is filled with, and how many bytes of it.
const PAINT: u32 = 0xc0ff_ee00;
const PAINTED: u32 = 16 * 1024;

/// The end of the RAM in `memory.x`.
const STACK_TOP: u32 = 0x2001_0000;

/// Counts instructions, and the bytes of stack that are used.
pub struct Meter {
    stack_pointer: u32,
}

impl Meter {
    /// Starts the clock, and paints the stack below the caller's.
    #[inline(always)]
    pub fn start() -> Self {
        // SAFETY: nothing else uses SysTick.
        let mut clock = unsafe { cortex_m::Peripherals::steal() }.SYST;
        clock.set_clock_source(SystClkSource::Core);
        clock.set_reload(TICKS);
        clock.enable_counter();
        let stack_pointer = msp::read();
        for word in 1..=PAINTED / 4 {
            // SAFETY: this RAM is below the stack and above the statics, and no interrupt is on.
            unsafe { ((stack_pointer - 4 * word) as *mut u32).write_volatile(PAINT) };
        }
        Self { stack_pointer }
    }

    /// The result of `work`, and the instructions that it took, up to 83 million.
    #[inline(always)]
    pub fn count<T>(&self, work: impl FnOnce() -> T) -> (T, u32) {
        let before = SYST::get_current();
        let result = black_box(work());
        (result, (before.wrapping_sub(SYST::get_current()) & TICKS) * INSTRUCTIONS_A_TICK)
    }

    /// The most stack that the calls since the start have used.
    #[inline(always)]
    pub fn stack(&self) -> u32 {
        // SAFETY: these are the words that were painted.
        let read =
            |word: u32| unsafe { ((self.stack_pointer - 4 * word) as *const u32).read_volatile() };
        4 * (1..=PAINTED / 4).rfind(|&word| read(word) != PAINT).unwrap_or(0)
    }

    /// The same, with the stack that was in use at the start.
    #[inline(always)]
    pub fn whole_stack(&self) -> u32 {
        self.stack() + (STACK_TOP - self.stack_pointer)
    }
}

/// Writes to the debugger's standard output.
pub fn print(text: &str) {
    write(text.as_bytes());
}

fn write(bytes: &[u8]) {
    // SAFETY: both calls only read the bytes that they are given. Mode 4 opens `:tt` for output.
    unsafe {
        let output = syscall!(OPEN, c":tt".as_ptr(), 4, 3);
        syscall!(WRITE, output, bytes.as_ptr(), bytes.len());
        syscall!(CLOSE, output);
    }
}

/// Writes a line. It avoids `core::fmt`, so that the program has no panic in it at all.
pub fn report(label: &str, numbers: &[u32]) {
    print(label);
    for &number in numbers {
        print(" ");
        let mut unit = 1_000_000_000;
        while let Some(leading) = number.checked_div(unit) {
            if leading > 0 || unit == 1 {
                write(&[b'0' + (leading % 10) as u8]);
            }
            unit /= 10;
        }
    }
    print("\n");
}

/// Ends the emulation with status 0.
pub fn exit() -> ! {
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

/// Ends the emulation with status 1.
pub fn fail() -> ! {
    loop {
        debug::exit(debug::EXIT_FAILURE);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    fail()
}
