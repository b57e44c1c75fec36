//! The bridge: one exported function, which hands bytes from `dev.sheaf.Engine` to the engine and back.

use jni::errors::{Error, ThrowRuntimeExAndDefault};
use jni::objects::{JByteArray, JClass, JValue};
use jni::{Env, EnvUnowned, jni_sig, jni_str};
use sheaf_engine::Host;

struct Jvm<'a, 'local> {
    env: &'a mut Env<'local>,
    engine: &'a JClass<'local>,
}

/// `static native byte[] handle(byte[] request)`. The engine turns its own panics into a response, so the error
/// policy only ever sees a failure of JNI itself.
#[expect(unsafe_code, reason = "the JVM finds the function by its name")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_sheaf_Engine_handle<'local>(
    mut env: EnvUnowned<'local>,
    engine: JClass<'local>,
    request: JByteArray<'local>,
) -> JByteArray<'local> {
    env.with_env(|env| {
        let request = env.convert_byte_array(request)?;
        let response = sheaf_engine::handle(&request, &mut Jvm { env, engine: &engine });
        env.byte_array_from_slice(&response)
    })
    .resolve::<ThrowRuntimeExAndDefault>()
}

impl Host for Jvm<'_, '_> {
    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
        let bytes = self.env.with_local_frame(4, |env| -> Result<_, Error> {
            let name = env.new_string(name)?;
            let (method, signature) = (jni_str!("platformClass"), jni_sig!("(Ljava/lang/String;)[B"));
            let bytes = env.call_static_method(self.engine, method, signature, &[JValue::Object(&name)])?.l()?;
            if bytes.is_null() {
                return Ok(None);
            }
            let bytes = env.cast_local::<JByteArray<'_>>(bytes)?;
            env.convert_byte_array(bytes).map(Some)
        });
        bytes.ok().flatten()
    }
}
