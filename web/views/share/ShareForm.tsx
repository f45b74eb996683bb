import { ClassSection } from './ClassSection';
import { FileSection } from './FileSection';
import { LinkSection } from './LinkSection';

export function ShareForm() {
  return (
    <>
      <LinkSection />
      <ClassSection />
      <FileSection />
    </>
  );
}
