//! The bridge: one exported function, which hands bytes from `dev.sheaf.Engine` to the engine and back.

use jni::errors::{Error, ThrowRuntimeExAndDefault};
use jni::objects::{JByteArray, JObject, JValue};
use jni::strings::JNIStr;
use jni::{Env, EnvUnowned, jni_sig, jni_str};
use sheaf_engine::Host;

struct Jvm<'a, 'local> {
    env: &'a mut Env<'local>,
    engine: &'a JObject<'local>,
}

/// `native byte[] handle(byte[] request)`. The engine turns its own panics into a response, so the error
/// policy only ever sees a failure of JNI itself.
#[expect(unsafe_code, reason = "the JVM finds the function by its name")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_sheaf_Engine_handle<'local>(
    mut env: EnvUnowned<'local>,
    engine: JObject<'local>,
    request: JByteArray<'local>,
) -> JByteArray<'local> {
    #[cfg(windows)]
    pin();
    env.with_env(|env| {
        let request = env.convert_byte_array(request)?;
        let response = sheaf_engine::handle(&request, &mut Jvm { env, engine: &engine });
        env.byte_array_from_slice(&response)
    })
    .resolve::<ThrowRuntimeExAndDefault>()
}

/// Keeps the library mapped after the JVM unloads it. On Linux a linker flag does that, and macOS never unloads a
/// library that has thread-local variables.
#[cfg(windows)]
#[expect(unsafe_code, reason = "a call of the system")]
fn pin() {
    const PIN_BY_ADDRESS: u32 = 0x1 | 0x4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const u16, module: *mut usize) -> i32;
    }
    // SAFETY: the address lies in this library and is not read, and the handle's place is writable.
    unsafe { GetModuleHandleExW(PIN_BY_ADDRESS, pin as *const u16, &mut 0) };
}

impl Jvm<'_, '_> {
    /// Calls a method of the engine that takes bytes, and gives bytes or null.
    fn invoke(&mut self, method: &JNIStr, argument: &[u8]) -> Result<Option<Vec<u8>>, Error> {
        let result = self.env.with_local_frame(4, |env| {
            let argument = env.byte_array_from_slice(argument)?;
            let bytes = env.call_method(self.engine, method, jni_sig!("([B)[B"), &[JValue::Object(&argument)])?.l()?;
            if bytes.is_null() {
                return Ok(None);
            }
            let bytes = env.cast_local::<JByteArray<'_>>(bytes)?;
            env.convert_byte_array(bytes).map(Some)
        });
        // No further call may be made while an exception is pending.
        self.env.exception_catch().and(result)
    }
}

impl Host for Jvm<'_, '_> {
    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
        self.invoke(jni_str!("platformClass"), name.as_bytes()).ok()?
    }

    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        self.invoke(jni_str!("serve"), request).map(Option::unwrap_or_default).map_err(|cause| match cause {
            Error::CaughtJavaException { name, msg, .. } => format!("{name}: {msg}"),
            other => other.to_string(),
        })
    }
}
