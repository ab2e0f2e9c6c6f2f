//! Runs one case, writes its hash to the serial port, and stops the simulator.

const UART_STATUS: *mut u8 = 0xC0 as *mut u8;
const READY_TO_SEND: u8 = 1 << 5;
const UART_CONTROL: *mut u8 = 0xC1 as *mut u8;
const TRANSMITTER_ON: u8 = 1 << 3;
const UART_DATA: *mut u8 = 0xC6 as *mut u8;

const CASE: usize = match usize::from_str_radix(env!("CASE"), 10) {
    Ok(number) => number,
    Err(_) => panic!("CASE is no number"),
};

fn send(byte: u8) {
    // SAFETY: these are the ATmega328P's registers, and nothing else uses them.
    unsafe {
        UART_CONTROL.write_volatile(TRANSMITTER_ON);
        while UART_STATUS.read_volatile() & READY_TO_SEND == 0 {}
        UART_DATA.write_volatile(byte);
    }
}

fn stop() -> ! {
    loop {
        // SAFETY: it touches no memory. simavr ends at a sleep that no interrupt can break.
        unsafe { core::arch::asm!("cli", "sleep") };
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    if let Ok(hash) = const { super::CASES[CASE].1 }() {
        for digit in hash.to_be_bytes().into_iter().flat_map(|byte| [byte >> 4, byte & 15]) {
            send(if digit < 10 { b'0' + digit } else { b'a' + digit - 10 });
        }
    }
    send(b'\n');
    stop()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stop()
}
