// One mistake, 128 times. The derive gives 101 messages, and the last counts the 27 others. rustc
// shows equal messages only once.
#![recursion_limit = "256"]

macro_rules! doubled {
    ([] $($attributes:tt)*) => {
        #[derive(lexgen_runtime::Lexer)]
        enum Token {
            $($attributes)*
            A,
        }
    };
    ([$_once:tt $($times:tt)*] $($attributes:tt)*) => {
        doubled!([$($times)*] $($attributes)* $($attributes)*);
    };
}

doubled!([1 2 3 4 5 6 7] #[token("")]);

fn main() {}
