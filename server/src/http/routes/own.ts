// What no vendor has a route for: the outcome of what was sent.
import type { Context } from 'hono';
import type { Viewpoint } from '../../platforms/custobar/imports/product';
import { reply, requiredIn } from '../requests';
import type { Vendor } from '../vendor';

export const own: Vendor = {
  paths: /^/,
  errorBody: ({ message }) => ({ error: message }),
  addRoutes(root, { shopimind, custobar }) {
    const app = root.basePath('/rulelens');
    app.get('/price', async (context) => {
      const field = context.req.query('field') ?? 'price';
      return reply(
        await shopimind.overrides.price(
          field,
          requiredIn(context, 'contact'),
          requiredIn(context, 'product'),
        ),
      );
    });
    for (const imported of custobar.imports) {
      const { plural, noun } = imported.entity;
      app.get(`/${plural}`, (context) => reply({ [plural]: imported.list(viewpointIn(context)) }));
      app.get(`/${plural}/:id`, (context) =>
        reply({ [noun]: imported.find(context.req.param('id'), viewpointIn(context)) }),
      );
    }
  },
};

function viewpointIn({ req }: Context): Viewpoint {
  return { language: req.query('language'), shop: req.query('shop') };
}
