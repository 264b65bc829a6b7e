//! Sizes on the command line, such as `4096`, `32M` or `2GiB`.

pub fn page_size(text: &str) -> Result<usize, &'static str> {
    match bytes(text)? {
        size @ 512..=65536 if size.is_power_of_two() => Ok(size),
        _ => Err("a page size is a power of two from 512 to 65536"),
    }
}

pub fn memory(text: &str) -> Result<usize, &'static str> {
    match bytes(text)? {
        size if size >= 1 << 20 => Ok(size),
        _ => Err("sorting needs at least 1M; give a unit, as in 32M"),
    }
}

pub fn slack(text: &str) -> Result<u8, &'static str> {
    let percent = text.strip_suffix('%').unwrap_or(text).parse().ok();
    match percent {
        Some(percent @ ..=50) => Ok(percent),
        _ => Err("write a whole percentage from 0 to 50"),
    }
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    const FORM: &str = "write a whole number of bytes, or of K, M or G (powers of 1024)";
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let (number, unit) = text.split_at(digits);
    let shift = match unit.trim().to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        _ => return Err(FORM),
    };
    let number: usize = number.parse().map_err(|_| FORM)?;
    number
        .checked_mul(1 << shift)
        .ok_or("the size is too large")
}
