import { selectProjects } from '../../../tools/conformance/projects.js';

test('held-out projects run only when they are asked for', () => {
  const heldOut = selectProjects(undefined, true);
  expect(heldOut.map(({ dialect }) => dialect)).toEqual(['scala2', 'scala3']);
  expect(selectProjects(undefined, false).filter((project) => heldOut.includes(project))).toEqual([]);
  expect(() => selectProjects([heldOut[0].name], false)).toThrow('is not one of the usual projects');
});

test('names narrow the choice, and a misspelt one is an error', () => {
  expect(selectProjects(['upickle'], false).map(({ name }) => name)).toEqual(['upickle']);
  expect(() => selectProjects(['upickle', 'upikle'], false)).toThrow('"upikle" is not one of');
});
