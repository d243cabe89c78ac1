import { useForm } from 'react-hook-form';
import zxcvbn from 'zxcvbn';
import { mount } from './mount.js';

async function checkPassword(password) {
  return zxcvbn(password).score >= 3 || 'Choose a stronger password';
}

function Signup() {
  const { register, handleSubmit, formState } = useForm();
  return (
    <form id="signup" onSubmit={handleSubmit(() => location.assign('/'))}>
      <h1>Create your account</h1>
      <input aria-label="Email" {...register('email', { required: true })} />
      <input aria-label="Password" type="password" {...register('password', { validate: checkPassword })} />
      <p>{formState.errors.password?.message}</p>
      <button type="submit">Sign up</button>
    </form>
  );
}

mount(<Signup />);
