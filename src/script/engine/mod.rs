//! Every way in which our engine differs from stock Rhai.
//!
//! | file | difference |
//! |---|---|
//! | `limits` | No `eval`. Undeclared variables and missing properties are errors. Depth is limited. |
//! | `globals` | `cam` and `args` are visible everywhere, and changing `args` is an error. |
//! | `memory` | A script's heap and stack are limited by the allocator, in place of Rhai's size limits. |
//! | `strict_compare` | Comparing unlike things or NaN is an error, and `exit` with a status fails. |
//! | `sort` | Sorting reports a comparator's errors. |
//! | `number_tags` | A number remembers that it was written as `0x1000` or `1.10`. |
//! | `key_order` | A map literal's keys are recorded in the order in which they were written. |

pub mod globals;
pub mod key_order;
pub mod limits;
pub mod memory;
pub mod number_tags;
mod sort;
mod strict_compare;
pub mod thrown;
