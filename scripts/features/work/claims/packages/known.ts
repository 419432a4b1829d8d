// Widely used packages whose names are no English words, so that "added zod" needs neither code marks nor "package".
const NAMES = `
  zod yup joi ajv axios lodash dayjs luxon date-fns pino winston zustand immer redux mobx jotai swr prisma knex sequelize
  typeorm mongoose ioredis bullmq fastify koa multer bcrypt argon2 jsonwebtoken nanoid dotenv yargs execa clsx
  tailwind tailwindcss stylelint eslint postcss vite esbuild tsx vitest jest supertest msw nock sinon husky lint-staged undici cheerio puppeteer
  recharts formik i18next nodemailer
  httpx aiohttp pydantic fastapi uvicorn gunicorn sqlalchemy alembic psycopg2 psycopg asyncpg numpy scipy pandas polars
  pyarrow matplotlib seaborn scikit-learn structlog loguru typer freezegun pyyaml orjson boto3 jinja2 lxml tqdm openpyxl
  serde serde_json tokio anyhow thiserror reqwest axum sqlx itertools chrono proptest once_cell tempfile
  zerolog logrus pgx gorm fsnotify goleak
  sidekiq nokogiri kaminari pagy webmock factory_bot simplecov
  lombok mapstruct mockito assertj okhttp testcontainers resilience4j
  serilog polly automapper mediatr fluentvalidation fluentassertions moq nsubstitute alamofire riverpod dio`;
const KNOWN = new Set(NAMES.trim().split(/\s+/));

export const isKnownPackage = (name: string): boolean => KNOWN.has(name.toLowerCase());
