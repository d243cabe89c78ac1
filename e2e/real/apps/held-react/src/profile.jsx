import { useForm } from 'react-hook-form';
import { mount } from './mount.js';

function Profile() {
  const { register, handleSubmit, formState } = useForm({ defaultValues: { name: '', city: '' } });
  return (
    <form
      id="profile"
      onSubmit={handleSubmit((values) => localStorage.setItem('profile', JSON.stringify(values)))}
    >
      <h1>Your profile</h1>
      <input aria-label="Name" {...register('name', { required: 'Enter a name' })} />
      <input aria-label="City" {...register('city')} />
      <p>{formState.errors.name?.message}</p>
      <button type="submit">Save</button>
    </form>
  );
}

mount(<Profile />);
