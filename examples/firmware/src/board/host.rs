//! The board's functions on the host, so that its answers can be compared with the firmware's.

/// Measures nothing here.
pub struct Meter;

impl Meter {
    pub fn start() -> Self {
        Self
    }

    pub fn count<T>(&self, work: impl FnOnce() -> T) -> (T, u32) {
        (work(), 0)
    }

    pub fn stack(&self) -> u32 {
        0
    }

    pub fn whole_stack(&self) -> u32 {
        0
    }
}

pub fn print(text: &str) {
    print!("{text}");
}

pub fn report(label: &str, numbers: &[u32]) {
    println!("{label}{}", numbers.iter().map(|number| format!(" {number}")).collect::<String>());
}

pub fn exit() -> ! {
    std::process::exit(0)
}

pub fn fail() -> ! {
    std::process::exit(1)
}
